/* There are two layouts. Where every line of the program is short, each instruction keeps its
 * column; otherwise it is indented by its blocks, and a long one goes on over several rows:
 *
 *     0 5T1+                           0         push 0
 *     0       push 0                   5         push 5
 *       5     push 5                   T         repeat
 *        T    repeat                     1       push 1
 *         1   push 1                     +       add
 *          +  add
 *
 * The layout follows from the source alone, so each gloss is written as it comes. */
#include "tools/doc/explain.h"

#include "esorun/integer.h"
#include "esorun/show.h"
#include "tools/layout.h"

#include <inttypes.h>
#include <string.h>

enum {
    WIDEST_IN_COLUMNS = 40,
    INDENTED_WIDTH = 24,
    DEEPEST_INDENT = 16,
    NARROWEST_PIECE = 8,
    LONGEST_QUOTED_LINE = 120,
};

typedef struct Explanation {
    Explainer explainer; /* First, so that a pointer to it is one to the whole. */
    Pen pen;
    const Source *source;
    bool keeps_columns, has_several_lines;
    size_t width;    /* Of the code, beside which the meanings stand. */
    Text line, rest; /* The line of the last gloss, and the lines after it. */
} Explanation;

static void choose_layout(Explanation *explanation)
{
    const Text text = explanation->source->text;
    size_t widest = 0;
    for (Text rest = text; rest.length > 0;) {
        const Text line = take_field(&rest, '\n');
        const Text start = text_start(line, (size_t)UTF8_MAX_LENGTH * (WIDEST_IN_COLUMNS + 1));
        widest = size_max(widest, layout_width(explanation->pen.output->heap, start));
        explanation->has_several_lines |= rest.length > 0;
    }
    explanation->keeps_columns = widest <= WIDEST_IN_COLUMNS;
    explanation->width = explanation->keeps_columns ? widest : INDENTED_WIDTH;
}

/* Writes the line after its heading, so that its comment is not lost. */
static void quote_line(Output *output, Text line)
{
    const Text shown = text_start(line, LONGEST_QUOTED_LINE);
    output_byte(output, ' ');
    show_text(output, shown);
    output_string(output, shown.length < line.length ? "..." : "");
}

/* Writes a heading if this position is on a later line than the last gloss. */
static void reach_line(Explanation *explanation, Position position)
{
    Output *output = explanation->pen.output;
    const uint8_t *const target = explanation->source->text.bytes + position;
    const bool is_first = !explanation->line.bytes;
    if (!is_first && (target < explanation->rest.bytes || explanation->rest.length == 0))
        return;
    do
        explanation->line = take_field(&explanation->rest, '\n');
    while (target >= explanation->rest.bytes && explanation->rest.length > 0);

    pen_style(explanation->pen, STYLE_STRONG);
    if (explanation->keeps_columns) {
        output_string(output, is_first ? "" : "\n");
        layout_padded(output, explanation->line,
                      explanation->has_several_lines ? explanation->width + 2 : 0);
    } else if (explanation->has_several_lines) {
        output_string(output, is_first ? "" : "\n");
    }
    if (explanation->has_several_lines)
        output_format(output, "line %" PRIu32 ":",
                      source_locate(explanation->source, position).line);
    pen_style(explanation->pen, STYLE_PLAIN);
    if (!explanation->keeps_columns && explanation->source->is_annotated)
        quote_line(output, text_trimmed(explanation->line));
    if (explanation->keeps_columns || explanation->has_several_lines)
        output_byte(output, '\n');
}

/* Takes as much of the code as fits one row, up to a line end. If the code may have comments, a row
 * ends at one, and the comment is dropped. */
static Text take_row(Text *code, size_t room, bool has_comments)
{
    Text start = text_start(*code, room);
    const size_t limit = start.length;
    Text row = take_field(&start, '\n');
    *code = text_after(*code, row.length + (row.length < limit));
    const uint8_t *const mark = has_comments ? memchr(row.bytes, '#', row.length) : NULL;
    if (mark) {
        if (row.length == limit)
            take_field(code, '\n');
        row.length = (size_t)(mark - row.bytes);
    }
    while (has_comments && row.length > 0 && row.bytes[row.length - 1] == ' ')
        row.length--;
    return row;
}

static void add_gloss(Explainer *explainer, const Gloss *gloss)
{
    Explanation *explanation = (Explanation *)explainer;
    Output *output = explanation->pen.output;
    Text code = {explanation->source->text.bytes + gloss->position, gloss->length};
    reach_line(explanation, gloss->position);

    /* Only a piece that spans lines can hold a comment. In any other, a # is code. */
    const bool has_comments =
        explanation->source->is_annotated && memchr(code.bytes, '\n', code.length);

    size_t indent = 2 * size_min(gloss->depth, DEEPEST_INDENT);
    size_t room = size_max(explanation->width, indent + NARROWEST_PIECE) - indent;
    if (explanation->keeps_columns) {
        const uint8_t *const line = explanation->line.bytes;
        indent = layout_width(output->heap, (Text){line, (size_t)(code.bytes - line)});
        room = code.length;
    }
    output_repeat(output, ' ', indent);
    layout_padded(output, take_row(&code, room, has_comments),
                  explanation->width - size_min(explanation->width, indent));
    output_string(output, "  ");
    show_text(output, text_of(gloss->meaning));
    output_byte(output, '\n');
    while (code.length > 0) {
        const Text row = take_row(&code, room, has_comments);
        if (has_comments && row.length == 0)
            continue;
        output_repeat(output, ' ', explanation->keeps_columns ? 0 : indent);
        show_text(output, row);
        output_byte(output, '\n');
    }
}

void explain_program(Pen pen, const Reference *reference, Machine *machine, const Source *source)
{
    Explanation explanation = {{add_gloss}, pen, source, .rest = source->text};
    choose_layout(&explanation);
    reference->explain(machine, &explanation.explainer);
}
