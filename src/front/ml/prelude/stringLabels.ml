include String

let init n ~f = String.init n f
let concat ~sep parts = String.concat sep parts
let split_on_char ~sep s = String.split_on_char sep s
let map ~f s = String.map f s
let mapi ~f s = String.mapi f s
let for_all ~f s = String.for_all f s
let exists ~f s = String.exists f s
let iter ~f s = String.iter f s
let iteri ~f s = String.iteri f s
let fold_left ~f ~init s = String.fold_left f init s
let fold_right ~f s ~init = String.fold_right f s init
let fill b ~pos ~len c = String.fill b pos len c
let unsafe_fill b ~pos ~len c = String.unsafe_fill b pos len c
let sub s ~pos ~len = String.sub s pos len
let blit ~src ~src_pos ~dst ~dst_pos ~len = String.blit src src_pos dst dst_pos len
let unsafe_blit ~src ~src_pos ~dst ~dst_pos ~len = String.unsafe_blit src src_pos dst dst_pos len
