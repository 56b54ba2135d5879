(* The compiler expands a call of some of these itself, if its format is a plain literal. *)
let rec _each (text : string -> unit) delayed flush = function
  | [] -> ()
  | piece :: earlier -> (
      _each text delayed flush earlier;
      match (piece : _ CamlinternalFormat.piece) with Text s | Data s -> text s | Delayed f -> delayed f | Flush -> flush ())
let kfprintf finish channel (format : (_, out_channel, unit, _) format4) =
  format.print (fun pieces -> _each (output_string channel) (fun f -> f channel) (fun () -> flush channel) pieces; finish channel) []
let kbprintf finish buffer (format : (_, Buffer.t, unit, _) format4) =
  format.print (fun pieces -> _each (Buffer.add_string buffer) (fun f -> f buffer) ignore pieces; finish buffer) []
let ksprintf finish (format : (_, unit, string, _) format4) =
  let join pieces =
    let parts = ref [] in
    _each (fun s -> parts := s :: !parts) (fun f -> let s = f () in parts := s :: !parts) ignore pieces;
    finish (String.concat "" (List.rev !parts)) in
  format.print join []
let kprintf finish format = ksprintf finish format
let ikfprintf finish (target : 'b) (format : (_, 'b, _, _) format4) = format.print (fun _ -> finish target) []
let ikbprintf finish (buffer : Buffer.t) (format : (_, _, unit, _) format4) = ikfprintf finish buffer format
let fprintf channel (format : _ format) = kfprintf ignore channel format
let bprintf buffer (format : _ format) = kbprintf ignore buffer format
let ifprintf target format = ikfprintf ignore target format
let ibprintf buffer (format : _ format) = ikbprintf ignore buffer format
let sprintf (format : _ format) = ksprintf (fun s -> s) format
let printf format = fprintf stdout format
let eprintf format = fprintf stderr format
