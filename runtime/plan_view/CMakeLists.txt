ug_add_layer(plan_view SOURCES plan_view.c)
