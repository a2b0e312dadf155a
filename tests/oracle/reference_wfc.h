/* The reference implementation of the wave function collapse solver. It shares only the problem's
 * description with the tuned one: it compares sockets pair by pair, and searches exhaustively. */
#pragma once

#include "generators/wfc/solver.h"

/* Returns the wave's sets as one flag for each place and pattern, at place * patterns + pattern.
 * The caller frees them. */
bool *reference_wfc_flags(const ug_wave *wave);

/* Clears the flag of every pattern that has no fitting pattern at some neighbour, until nothing
 * changes. Returns false if a place is left without patterns. */
bool reference_wfc_propagate(const ug_wave *wave, bool *allowed);

/* Counts the solutions that `allowed` admits, but stops at `limit`. It takes exponential time. */
uint32_t reference_wfc_count(const ug_wave *wave, const bool *allowed, uint32_t limit);
