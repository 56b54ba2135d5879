type t = A | B of int * t | C of bool
type r = { n : int; o : t option }
let a = function A -> 0 | C _ -> 1
let b = function [] -> 0 | [ _ ] -> 1
let c x y = match x, y with true, _ -> 0 | _, Some (C true) -> 1 | _, (None | Some (A | B _)) -> 2
let d = function 0 -> 0 | 1 -> 1
let e = function 'a' .. 'z' -> 0
let f = function "" -> 0
let g = function { o = None; _ } -> 0 | { n = 0; _ } -> 1
let h = function [||] -> 0 | [| _ |] -> 1
let i = function n when n > 0 -> 0
let j = function _ -> 0 | A -> 1
let (Some k) = Some 1

(* These are exhaustive. *)
let l = function _ :: _, _ :: _ -> 0 | [], _ | _, [] -> 1
let m = function '\000' .. 'a' -> 0 | 'b' .. '\255' -> 1
