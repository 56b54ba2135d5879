include Bytes

let init n ~f = Bytes.init n f
let concat ~sep parts = Bytes.concat sep parts
let split_on_char ~sep s = Bytes.split_on_char sep s
let map ~f s = Bytes.map f s
let mapi ~f s = Bytes.mapi f s
let for_all ~f s = Bytes.for_all f s
let exists ~f s = Bytes.exists f s
let iter ~f s = Bytes.iter f s
let iteri ~f s = Bytes.iteri f s
let fold_left ~f ~init s = Bytes.fold_left f init s
let fold_right ~f s ~init = Bytes.fold_right f s init
let fill b ~pos ~len c = Bytes.fill b pos len c
let unsafe_fill b ~pos ~len c = Bytes.unsafe_fill b pos len c
let sub b ~pos ~len = Bytes.sub b pos len
let sub_string b ~pos ~len = Bytes.sub_string b pos len
let extend b ~left ~right = Bytes.extend b left right
let blit ~src ~src_pos ~dst ~dst_pos ~len = Bytes.blit src src_pos dst dst_pos len
let blit_string ~src ~src_pos ~dst ~dst_pos ~len = Bytes.blit_string src src_pos dst dst_pos len
let unsafe_blit ~src ~src_pos ~dst ~dst_pos ~len = Bytes.unsafe_blit src src_pos dst dst_pos len
let unsafe_blit_string ~src ~src_pos ~dst ~dst_pos ~len = Bytes.unsafe_blit_string src src_pos dst dst_pos len
