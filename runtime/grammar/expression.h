/* The arithmetic in rules, compiled once into code for a small stack machine. */
#pragma once

#include "property.h"
#include "random.h"
#include "scanner.h"

/* The parameters of one rule, its contexts' included. */
#define UG_MAX_VARIABLES 48

typedef struct ug_instruction {
    uint8_t operation;
    uint8_t variable;
    double number;
} ug_instruction;

typedef UG_ARRAY(ug_instruction) ug_code;

typedef struct ug_scope {
    const ug_constants *constants;
    ug_name variables[UG_MAX_VARIABLES];
    uint32_t variable_count;
    bool uses_random; /* set by compiling */
} ug_scope;

/* Appends code that computes one expression and outputs its value. */
bool ug_expression_compile(ug_scanner *scanner, ug_scope *scope, ug_code *code);

/* Runs `count` instructions and writes the outputs in turn. False if one of them is not finite. */
bool ug_expression_run(const ug_instruction *code, size_t count, const double *variables,
                       ug_random *random, double *outputs);
