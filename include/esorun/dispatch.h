/* The jump from one handler of a bytecode engine to the next. With computed goto each handler has
 * its own indirect jump, which processors predict far better than one shared switch.
 *
 * OPS is a macro that applies its argument to the name of every opcode. The handler of the opcode
 * NAME starts at the label do_NAME, in a function that starts with DISPATCH_TABLE(OPS). */
#ifndef ESORUN_DISPATCH_H
#define ESORUN_DISPATCH_H

#include "esorun/compiler.h"

#define DISPATCH_ENUMERATOR(name) name,

#if HAVE_GNU_C
#define DISPATCH_ADDRESS(name) __extension__ &&do_##name,
#define DISPATCH_TABLE(OPS) static const void *const handlers[] = {OPS(DISPATCH_ADDRESS)}
#define DISPATCH(OPS, opcode) __extension__({ goto *handlers[opcode]; })
#else
#define DISPATCH_CASE(name)                                                                        \
    case name:                                                                                     \
        goto do_##name;
#define DISPATCH_TABLE(OPS) (void)0
#define DISPATCH(OPS, opcode)                                                                      \
    switch (opcode) {                                                                              \
    default:                                                                                       \
        OPS(DISPATCH_CASE)                                                                         \
    }
#endif

#endif
