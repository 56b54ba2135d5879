type name = string
type point = int * int
type env = (name * value) list
and value = Int of int | Clo of env * name * expr
and expr = Var of name | Lam of name * expr | App of expr * expr | Num of int
type 'a set = 'a list
type grid = int array array
type 'a parser = string -> ('a * string) option
val lookup : string -> (string * 'a) list -> 'a
val eval : env -> expr -> value
val free : expr -> name list
val var : name -> expr
val var2 : name -> expr
val var3 : name -> expr
val add : int * int -> int
val norm : point -> int
val use : int * int -> int
val use2 : point -> int
val use3 : point -> int
val origin : point
val pts : point list
val pts2 : point list
val mem : 'a -> 'a set -> bool
val ins : 'a -> 'a set -> 'a set
val get : grid -> int -> int array
val cell : grid -> int
val return : 'a -> 'a parser
val bind : 'a parser -> ('a -> string -> ('b * string) option) -> 'b parser
val twice : 'a parser -> ('a * 'a) parser
val many : 'a parser -> string -> ('b list * string) option
val show : expr -> name
val show2 : expr -> name
val subst : name -> expr -> expr -> expr
val annotated : string -> expr
val both : int * int -> (int * int) * int
val result : point -> int * int
val inner : name -> expr
val local : string -> expr * string
