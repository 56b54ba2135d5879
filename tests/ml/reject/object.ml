let o = object method m = 1 end
