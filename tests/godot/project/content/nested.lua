-- This level takes the parameter that level.lua gives its second actor.
ug.param("height", 1)
return ug.level {}
