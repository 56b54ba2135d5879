let items = print_string "once"; []
let _ = (1 :: items, "a" :: items)
