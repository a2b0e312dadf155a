return ug.scatter { count = 12, species = { { script = "twig.lua", lean = 20 } } }
