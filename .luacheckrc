std = "lua54"
read_globals = { "ug", math = { fields = { "pow" } } }
max_line_length = 100
exclude_files = { "build/**", "**/node_modules/**" }

-- Declarations alone, with a line for each property.
files["annotations"] = { globals = { "ug" }, unused_args = false, max_line_length = false }
