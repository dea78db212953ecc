(* Closures, and an exception that passes through calls *)
let limit = 3 in
let check = fun n -> if limit < n then raise n else n in
let rec sum n = if n = 0 then 0 else sum (n - 1) + check n in
try sum 5 with bad -> 0 - bad
