(* Arrays of pointers and the write barrier: shortest paths with a binary heap, and a hash table. *)
type entry = { cost : int; vertex : int }
type heap = { mutable items : entry array; mutable size : int }

let push heap entry =
  if heap.size = Array.length heap.items then heap.items <- Array.append heap.items heap.items;
  let i = ref heap.size in
  heap.size <- heap.size + 1;
  while !i > 0 && heap.items.((!i - 1) / 2).cost > entry.cost do
    heap.items.(!i) <- heap.items.((!i - 1) / 2);
    i := (!i - 1) / 2
  done;
  heap.items.(!i) <- entry

let pop heap =
  let items = heap.items in
  let top = items.(0) and last = items.(heap.size - 1) in
  heap.size <- heap.size - 1;
  let rec sink i =
    let left = (2 * i) + 1 in
    let child = if left + 1 < heap.size && items.(left + 1).cost < items.(left).cost then left + 1 else left in
    if child < heap.size && items.(child).cost < last.cost then (
      items.(i) <- items.(child);
      sink child)
    else items.(i) <- last
  in
  sink 0;
  top

let shortest graph source =
  let best = Array.make (Array.length graph) max_int in
  let heap = { items = [| { cost = 0; vertex = source } |]; size = 1 } in
  while heap.size > 0 do
    let { cost; vertex } = pop heap in
    if cost < best.(vertex) then (
      best.(vertex) <- cost;
      List.iter
        (fun (next, weight) -> if best.(next) = max_int then push heap { cost = cost + weight; vertex = next })
        graph.(vertex))
  done;
  best

let seed = ref 7

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3fffffff;
  (!seed lsr 7) mod bound

let bump table key =
  let slot = key * 31 mod Array.length table in
  let rec go = function
    | [] -> [ (key, 1) ]
    | (k, n) :: rest when k = key -> (k, n + 1) :: rest
    | other :: rest -> other :: go rest
  in
  table.(slot) <- go table.(slot)

let () =
  let n = 30_000 in
  let edge _ =
    let next = random n in
    (next, 1 + random 10_000)
  in
  let graph = Array.init n (fun _ -> List.init 5 edge) and table = Array.make 8191 [] in
  for source = 0 to 19 do
    Array.iter (fun cost -> if cost < max_int then bump table cost) (shortest graph source)
  done;
  Printf.printf "%d\n" (Array.fold_left (List.fold_left (fun total (k, n) -> total + (k * n))) 0 table)
