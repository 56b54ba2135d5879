let n = Option.value None ~default:1
