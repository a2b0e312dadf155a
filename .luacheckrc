std = "lua54"
read_globals = { "ug", math = { fields = { "pow" } } }
max_line_length = 100
exclude_files = { "build/**", "**/node_modules/**" }
