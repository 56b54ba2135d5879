let samples = [ 1L; -1L; 7L; 0xFFFF_FFFFL; -0x1_0000_0001L; 0x3FFF_FFFF_FFFF_FFFFL; -0x4000_0000_0000_0000L;
                0x5DEE_CE66_D123_4567L; Int64.max_int; Int64.min_int ]
let sum = ref 0
let note n = sum := Hashtbl.hash (!sum, Int64.to_int n, n < 0L)
let flush () = Printf.printf "%d " !sum
let pairs f = List.iter (fun a -> List.iter (fun b -> note (f a b)) samples) samples; flush ()
let narrow f a b = Int64.of_int32 (f (Int64.to_int32 a) (Int32.logor 2l (Int64.to_int32 b)))

let () =
  List.iter pairs Int64.[ add; sub; mul; div; rem; unsigned_div; unsigned_rem; logxor; min ];
  List.iter (fun f -> pairs (narrow f)) Int32.[ add; mul; div; rem; unsigned_div ];
  List.iter (fun f -> List.iter (fun by -> List.iter (fun a -> note (f a by)) samples) [ 0; 1; 31; 32; 33; 63 ]; flush ())
    Int64.[ shift_left; shift_right; shift_right_logical ];
  List.iter (fun a -> Printf.printf "\n%s %h %Ld" (Int64.to_string a) (Int64.to_float a) (Int64.of_float (Int64.to_float a /. 1.5))) samples;
  List.iter (fun x -> Printf.printf "\n%Lx %lx %h" (Int64.bits_of_float x) (Int32.bits_of_float x) (Int32.float_of_bits (Int32.bits_of_float x)))
    [ -0.; 0.1; -1e-40; 1e39; 16777215.5; Int64.float_of_bits 0xC00921FB54442D18L ];
  List.iter (fun s -> print_string (match Int64.of_string_opt s, Int32.of_string_opt s with None, _ -> " -" | Some n, m -> " " ^ Int64.to_string n ^ if m = None then "" else "l"))
    [ "-9223372036854775808"; "9223372036854775808"; "0xFFFF_FFFF_FFFF_FFFF"; "0x1_0000_0000_0000_0000"; "2147483648"; "0u4294967295"; "" ];
  let s = Random.State.make [| 7 |] in
  List.iter (fun bound -> Printf.printf "\n%d %Ld" (Random.State.full_int s bound) (Random.State.int64 s (Int64.of_int bound))) [ 10; 0x7000_0000; max_int ];
  Printf.printf "\n%ld %nd %s\n" (Random.State.int32 s 1000000l) (Nativeint.mul 3n (-4n)) (Digest.to_hex (Digest.string (String.make 70 'a')))
