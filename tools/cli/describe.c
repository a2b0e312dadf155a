#include "cli/cli.h"

#include <string.h>

static const char *heading(const ug_property_info *property)
{
    return property->is_parameter ? "Parameters" : property->category;
}

static void print_property(const ug_property_info *property)
{
    printf("  %s = %s  (%s", property->name, property->value, property->type);
    for (size_t i = 0; property->choices && property->choices[i]; i++) {
        printf("%s%s", i ? " | " : ": ", property->choices[i]);
    }
    if (property->min != property->max) {
        printf(", %.10g to %.10g", property->min, property->max);
    }
    if (property->unit[0]) {
        printf(", %s", property->unit);
    }
    if (strcmp(property->value, property->default_value) != 0) {
        printf(", default %s", property->default_value);
    }
    puts(")");
    if (property->help[0]) {
        printf("      %s\n", property->help);
    }
}

static void print_text(const ug_result *result)
{
    printf("%s: %s\n", result->class_name, result->class_help);
    const char *previous = "";
    for (uint32_t i = 0; i < result->property_count; i++) {
        const ug_property_info *property = &result->properties[i];
        if (strcmp(heading(property), previous) != 0) {
            previous = heading(property);
            printf("\n%s\n", previous);
        }
        print_property(property);
    }
}

static void print_json_property(const ug_property_info *property)
{
    const char *const fields[][2] = {
        {"name", property->name},   {"type", property->type},
        {"value", property->value}, {"default", property->default_value},
        {"unit", property->unit},   {"category", property->category},
        {"help", property->help},
    };
    for (size_t i = 0; i < CLI_COUNT(fields); i++) {
        printf("%s\"%s\": ", i ? ", " : "{", fields[i][0]);
        json_text(fields[i][1]);
    }
    if (property->min != property->max) {
        fputs(", \"min\": ", stdout);
        json_number(property->min, 15);
        fputs(", \"max\": ", stdout);
        json_number(property->max, 15);
    }
    for (size_t i = 0; property->choices && property->choices[i]; i++) {
        fputs(i ? ", " : ", \"choices\": [", stdout);
        json_text(property->choices[i]);
        fputs(property->choices[i + 1] ? "" : "]", stdout);
    }
    printf(", \"parameter\": %s}", property->is_parameter ? "true" : "false");
}

static void print_json(const ug_result *result)
{
    fputs("{\"class\": ", stdout);
    json_text(result->class_name);
    fputs(", \"help\": ", stdout);
    json_text(result->class_help);
    fputs(", \"properties\": [", stdout);
    for (uint32_t i = 0; i < result->property_count; i++) {
        fputs(i ? ", " : "", stdout);
        print_json_property(&result->properties[i]);
    }
    puts("]}");
}

static cli_exit list_classes(cli_call *call)
{
    bool as_json = call->given & CLI_JSON;
    fputs(as_json ? "{\"classes\": [" : "", stdout);
    for (uint32_t i = 0; ug_class_name(i); i++) {
        ug_error error;
        const ug_result *result = ug_describe_class(call->runtime, ug_class_name(i), &error);
        if (!result) {
            return cli_fail(call, &error);
        }
        if (as_json) {
            fputs(i ? ", " : "", stdout);
            json_text(result->class_name);
        } else {
            printf("%-16s %s\n", result->class_name, result->class_help);
        }
        ug_result_release(result);
    }
    puts(as_json ? "]}" : "\n'undergrowth describe CLASS' lists a class's properties.");
    return CLI_SUCCESS;
}

/* Takes "cave" and "ug.cave" for classes, and gives NULL for what looks like a path. */
static const char *class_named(const char *subject)
{
    bool prefixed = strncmp(subject, "ug.", 3) == 0 && strcmp(subject, "ug.lua") != 0;
    const char *name = prefixed ? subject + 3 : subject;
    return strpbrk(name, "./\\") ? NULL : name;
}

static cli_exit run(cli_call *call)
{
    if (!call->subject) {
        return list_classes(call);
    }
    ug_error error;
    ug_request request = cli_request(call);
    const char *class_name = class_named(call->subject);
    const ug_result *result = class_name ? ug_describe_class(call->runtime, class_name, &error)
                                         : ug_describe(call->runtime, &request, &error);
    if (!result) {
        cli_fail(call, &error);
        return CLI_BAD_INPUT;
    }
    cli_print_warnings(call, result);
    if (call->given & CLI_JSON) {
        print_json(result);
    } else {
        print_text(result);
    }
    ug_result_release(result);
    return CLI_SUCCESS;
}

const cli_command cli_describe = {
    .name = "describe",
    .usage = "[CLASS | SCRIPT]",
    .summary = "List properties with their defaults, ranges and help",
    .options = CLI_SCRIPT_OPTIONS | CLI_JSON,
    .subject_optional = true,
    .run = run,
};
