let show = Printf.printf "%d "
let queue = Queue.create () and stack = Stack.create ()
let () =
  List.iter (fun x -> Queue.add x queue; Stack.push x stack) [ 1; 2; 3; 4 ];
  show (Queue.pop queue); Queue.push 5 queue; show (Queue.peek queue); show (Queue.length queue);
  let copy = Queue.copy queue in
  while not (Queue.is_empty queue) do show (Queue.take queue) done;
  Queue.transfer copy queue; Queue.iter show queue; show (Queue.fold ( - ) 0 copy);
  show (Stack.pop stack); show (Stack.top stack); Stack.iter show stack; Stack.clear stack;
  Option.iter show (Stack.pop_opt stack); Option.iter show (Option.map succ (Queue.take_opt queue));
  let text = Buffer.create 0 in
  for i = 1 to 12 do Buffer.add_string text (string_of_int i); Buffer.add_char text ',' done;
  print_string (Buffer.contents text); show (Buffer.length text);
  Result.iter show (Result.bind (Result.map succ (Ok 1)) (fun n -> if n > 0 then Ok n else Error "no"));
  show (Fun.flip ( - ) 1 (Fun.const 5 () |> Fun.id));
  print_newline ()
