val say : ('a, out_channel, unit) format -> 'a
val text : ('a, unit, string) format -> 'a
