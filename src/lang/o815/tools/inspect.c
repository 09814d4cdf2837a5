/* The machine as the tracer, the debugger and --dump-state see it. */
#include "lang/o815/machine.h"
#include "lang/o815/token.h"
#include "lang/o815/tools/tools.h"

enum {
    QUEUE_VARIABLE = REGISTER_COUNT,
    WIDEST_QUEUE_SHOWN = 1 << 26, /* In characters. Even a whole state elides the rest. */
};

static const char *const VARIABLES[] = {
    [X] = "X", [Y] = "Y", [Z] = "Z", [QUEUE_VARIABLE] = "queue"};

/* Returns how many digits it wrote. */
static size_t print_hex(Output *output, uint64_t number)
{
    uint8_t digits[MOST_HEX_DIGITS];
    const size_t count = spell_hex(number, digits);
    output_text(output, (Text){digits, count});
    return count;
}

static void print_queue(const Queue *queue, Output *output, size_t budget)
{
    const size_t length = queue_length(queue), widest = size_min(budget, WIDEST_QUEUE_SHOWN);
    size_t shown = 0;
    output_byte(output, '[');
    for (size_t width = 0; shown < length && width < widest && !output->dropped; shown++) {
        if (shown > 0)
            output_byte(output, ' ');
        width += print_hex(output, queue_at(queue, shown)) + 1;
    }
    if (shown < length)
        output_format(output, " ...%zu more", length - shown);
    output_byte(output, ']');
}

static void print_variable(const Machine *machine, size_t variable, Output *output, size_t budget)
{
    const O815Machine *m = o815_machine(machine);
    if (variable == QUEUE_VARIABLE)
        print_queue(&m->queue, output, budget);
    else
        print_hex(output, m->registers[variable]);
}

void o815_print_state(const Machine *machine, Output *output, size_t budget)
{
    for (size_t i = 0; i < COUNT_OF(VARIABLES); i++) {
        output_string(output, i > 0 ? " " : "");
        output_string(output, VARIABLES[i]);
        output_byte(output, '=');
        print_variable(machine, i, output, budget / 2);
    }
}

static Text variable_name(const Machine *machine, size_t variable)
{
    (void)machine;
    return text_of(variable < COUNT_OF(VARIABLES) ? VARIABLES[variable] : "");
}

/* Returns a number that changes whenever the variable does. Any change to the queue moves its
 * front, its back, or both in the same direction, so their sum will do. */
static uint64_t variable_version(const Machine *machine, size_t variable)
{
    const O815Machine *m = o815_machine(machine);
    return variable == QUEUE_VARIABLE ? m->queue.front + m->queue.back : m->registers[variable];
}

static size_t item_count(const Machine *machine, size_t variable)
{
    return variable == QUEUE_VARIABLE ? queue_length(&o815_machine(machine)->queue)
                                      : NOT_A_SEQUENCE;
}

static void print_item(const Machine *machine, size_t variable, size_t item, Output *output,
                       size_t budget)
{
    (void)variable;
    (void)budget;
    print_hex(output, queue_at(&o815_machine(machine)->queue, item));
}

static Position position_of(const O815Machine *m, size_t index)
{
    const Instructions *list = &m->code.instructions;
    return index < list->count ? list->at[index].position : NO_POSITION;
}

static Position next_position(const Machine *machine)
{
    const O815Machine *m = o815_machine(machine);
    return position_of(m, m->next);
}

Step o815_next_step(const Machine *machine)
{
    const Position position = next_position(machine);
    return (Step){position, token_at(o815_machine(machine)->run, position).length};
}

Position o815_find_label(const Machine *machine, Text name)
{
    const O815Machine *m = o815_machine(machine);
    return position_of(m, table_find(&m->run->heap, &m->code.labels, name));
}

static void list_places(const Machine *machine, PlaceList *list)
{
    const O815Machine *m = o815_machine(machine);
    for (size_t i = 0; i < m->code.instructions.count; i++)
        list->add(list, position_of(m, i), token_at(m->run, position_of(m, i)).length);
}

const Inspector o815_inspector = {
    .list_places = list_places,
    .next_position = next_position,
    .variable_name = variable_name,
    .print_variable = print_variable,
    .variable_version = variable_version,
    .item_count = item_count,
    .print_item = print_item,
};
