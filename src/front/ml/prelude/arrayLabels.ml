include Array

let init n ~f = Array.init n f
let make_matrix ~dimx ~dimy x = Array.make_matrix dimx dimy x
let create_matrix ~dimx ~dimy x = Array.create_matrix dimx dimy x
let sub a ~pos ~len = Array.sub a pos len
let fill a ~pos ~len x = Array.fill a pos len x
let blit ~src ~src_pos ~dst ~dst_pos ~len = Array.blit src src_pos dst dst_pos len
let iter ~f a = Array.iter f a
let iteri ~f a = Array.iteri f a
let map ~f a = Array.map f a
let mapi ~f a = Array.mapi f a
let for_all ~f a = Array.for_all f a
let exists ~f a = Array.exists f a
let find_opt ~f a = Array.find_opt f a
let find_map ~f a = Array.find_map f a
let fold_left ~f ~init a = Array.fold_left f init a
let fold_left_map ~f ~init a = Array.fold_left_map f init a
let fold_right ~f a ~init = Array.fold_right f a init
let iter2 ~f a b = Array.iter2 f a b
let map2 ~f a b = Array.map2 f a b
let for_all2 ~f a b = Array.for_all2 f a b
let exists2 ~f a b = Array.exists2 f a b
let mem x ~set = Array.mem x set
let memq x ~set = Array.memq x set
let sort ~cmp a = Array.sort cmp a
let stable_sort ~cmp a = Array.stable_sort cmp a
let fast_sort ~cmp a = Array.fast_sort cmp a
