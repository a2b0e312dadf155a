ug_add_layer(script
    SOURCES classes.c compile_lua.c describe.c encoding.c field_nodes.c generate.c heap.c level.c
            library.c literal.c nested.c origin.c parameter.c pattern.c
            read_image.c read_list.c read_model.c read_single.c reader.c
            sandbox.c sandbox_base.c sandbox_loops.c sandbox_math.c sandbox_order.c sandbox_power.c
            sandbox_string.c script.c settings.c tokens.c
    USES ug_asset ug_cells ug_dungeon ug_scatter ug_terrain ug_tree ug_lua)
