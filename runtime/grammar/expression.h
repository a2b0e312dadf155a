/* The arithmetic in rules is compiled once into bytecode for a small stack machine. */
#pragma once

#include "core/property.h"
#include "core/random.h"
#include "grammar/scanner.h"

/* A rule has at most this many parameters, those of its contexts included. */
#define UG_MAX_VARIABLES 48

typedef struct ug_instruction {
    uint8_t operation;
    uint8_t variable;
    double number;
} ug_instruction;

typedef UG_ARRAY(ug_instruction) ug_code;

/* A scope holds the names that an expression may use. */
typedef struct ug_scope {
    const ug_constants *constants;
    ug_name variables[UG_MAX_VARIABLES];
    uint32_t variable_count;
    bool uses_random; /* set by compiling */
} ug_scope;

/* Appends code that computes one expression and outputs its value. */
bool ug_expression_compile(ug_scanner *scanner, ug_scope *scope, ug_code *code);

/* Each level of nesting leaves at most two values waiting on the stack. */
#define UG_MAX_NESTING 60

typedef struct ug_machine {
    double variables[UG_MAX_VARIABLES];
    double stack[2 * UG_MAX_NESTING + 4];
    ug_random random;
} ug_machine;

/* Runs `count` instructions, and writes each expression's value to `outputs` in turn. Returns false
 * if one is not finite. */
bool ug_expression_run(ug_machine *machine, const ug_instruction *code, size_t count,
                       double *outputs);
