#include "field/field_input.h"

#include "field/nodes.h"
#include "result/result.h"

static bool generate(ug_build *build, const void *definition, ug_result *result)
{
    ug_field *field = UG_SCRATCH(build, ug_field, 1);
    ug_result_offer(result, UG_PRODUCT_FIELD, field);
    return field && ug_field_compile(build, definition, field);
}

const ug_class ug_field_input_class = {
    .name = "field", .size = sizeof(ug_field_node), .generate = generate};
