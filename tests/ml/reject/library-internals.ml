let a = String._of_array [| 'a' |]
