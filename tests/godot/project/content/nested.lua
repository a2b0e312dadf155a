-- This level takes the parameters that level.lua gives its second actor.
ug.param("height", 1)
ug.param("bark.sides", 1)
return ug.level {}
