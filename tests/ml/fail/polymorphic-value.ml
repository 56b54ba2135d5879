let nothing = print_string "before"; 1
let items = List.tl []
let () = print_string "after"; ignore (1 :: items, "a" :: items)
