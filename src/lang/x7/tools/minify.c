/* Keeps the tokens that can run, and writes them again with the least punctuation:
 *
 *     d *                           d*
 *     1 2 + :é              -->     3;1 5d2T2T;1}:a;a
 *     3 ;1 5 5 2T 2T ;1 ` ` :é ;é
 */
#include "lang/x7/tools/minify.h"

#include "esorun/table.h"
#include "lang/x7/machine.h"
#include "lang/x7/syntax.h"

#include <stdlib.h>

enum {
    ONE_DIGIT_LINES = 9,
    WORTH_BRACES = 3, /* That many backticks are longer than a { and a }. */
};

/* Every printable ASCII character that can name a variable. */
static const char SHORT_NAMES[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                  "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

typedef struct Piece {
    Token token;
    bool is_braced; /* An opener that has a { before it. */
    char closer;    /* What is written for the end of a block, or 0. */
} Piece;

typedef struct Line {
    size_t first_piece;
    size_t call_count; /* In the lines that can run. */
    size_t new_number;
} Line;

/* A line or a name, and the bytes that a shorter spelling of it would save. */
typedef struct Claim {
    size_t saving, index;
} Claim;

typedef struct Name {
    Text text;
    size_t use_count;
} Name;

typedef struct Minifier {
    Run *run;
    Piece *pieces;
    size_t piece_count, piece_capacity;
    Line *lines;
    size_t line_count, line_capacity;
    size_t main_line; /* As an index. */
    Claim *live;      /* The lines that can run, with the main one first. */
    size_t live_count;
    Table name_indices;
    Name *names;
    size_t name_count, name_capacity;
} Minifier;

/* ---- Reading what can run ---- */

/* Skips to the token that ends the innermost block or the line. */
static void skip_block(Scanner *scanner, Token *token)
{
    for (size_t depth = 0; x7_scan(scanner, token);) {
        const TokenKind kind = token->kind;
        if (depth == 0 && (kind == TOKEN_END || kind == TOKEN_BETWEEN || kind == TOKEN_LINE_END))
            return;
        depth += kind == TOKEN_OPENER;
        depth -= kind == TOKEN_END;
    }
}

static bool last_piece_is(const Minifier *m, const char *text)
{
    return m->piece_count > 0 &&
           text_equals(m->pieces[m->piece_count - 1].token.text, text_of(text));
}

static void begin_line(Minifier *m)
{
    MEMORY_RESERVE(&m->run->heap, m->lines, m->line_capacity, m->line_count + 1);
    m->lines[m->line_count++] = (Line){.first_piece = m->piece_count};
}

static void keep(Minifier *m, const Token *token)
{
    MEMORY_RESERVE(&m->run->heap, m->pieces, m->piece_capacity, m->piece_count + 1);
    m->pieces[m->piece_count++] = (Piece){.token = *token};
    if (token->kind == TOKEN_LINE_END)
        begin_line(m);
}

/* What follows an r in its block never runs, and nor does the block of 0T. */
static void read_pieces(Minifier *m)
{
    begin_line(m);
    Scanner scanner = x7_scanner_at(m->run, 0, false);
    for (Token token; x7_scan(&scanner, &token);) {
        if (token.kind != TOKEN_LINE_END)
            m->main_line = m->line_count - 1;
        if (token.kind == TOKEN_OPENER && token.symbol == 'T' && last_piece_is(m, "0")) {
            m->piece_count--;
            skip_block(&scanner, &token);
        } else if (token.kind == TOKEN_INSTRUCTION && token.symbol == 'r') {
            keep(m, &token);
            skip_block(&scanner, &token);
            keep(m, &token);
        } else if (token.kind != TOKEN_PUNCTUATION) {
            keep(m, &token);
        }
    }
}

static Piece *first_piece(const Minifier *m, size_t line)
{
    return &m->pieces[m->lines[line].first_piece];
}

static bool names_variable(const Token *token)
{
    return token->kind == TOKEN_LOAD || token->kind == TOKEN_STORE;
}

static Name *name_of(Minifier *m, const Token *token)
{
    Heap *heap = &m->run->heap;
    const Text text = x7_variable_name(token);
    const uint32_t index = table_add(heap, &m->name_indices, text, (uint32_t)m->name_count);
    if (index == m->name_count) {
        MEMORY_RESERVE(heap, m->names, m->name_capacity, m->name_count + 1);
        m->names[m->name_count++] = (Name){text, 0};
    }
    return &m->names[index];
}

/* A breadth-first search of the calls, which counts the uses of lines and names on its way. */
static void find_live_lines(Minifier *m)
{
    m->live = memory_alloc(&m->run->heap, m->line_count * sizeof *m->live);
    m->live[m->live_count++].index = m->main_line;
    for (size_t i = 0; i < m->live_count; i++) {
        const Piece *piece = first_piece(m, m->live[i].index);
        for (; piece->token.kind != TOKEN_LINE_END; piece++, run_poll(m->run)) {
            if (names_variable(&piece->token))
                name_of(m, &piece->token)->use_count++;
            if (piece->token.kind != TOKEN_CALL)
                continue;
            const size_t called = x7_called_line(&piece->token) - 1;
            if (m->lines[called].call_count++ == 0 && called != m->main_line)
                m->live[m->live_count++].index = called;
        }
    }
}

/* ---- Shorter numbers and names ---- */

/* The greatest saving comes first. No two claims are equal, so every qsort gives one order. */
static int compare_claims(const void *first, const void *second)
{
    const Claim *a = first, *b = second;
    if (a->saving != b->saving)
        return a->saving > b->saving ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

/* Where not every number can have one digit, the lines that are called most come first. */
static void renumber_lines(Minifier *m)
{
    for (size_t i = 1; i < m->live_count; i++)
        m->live[i].saving =
            m->live_count > ONE_DIGIT_LINES ? m->lines[m->live[i].index].call_count : 0;
    qsort(m->live + 1, m->live_count - 1, sizeof *m->live, compare_claims);
    for (size_t i = 1; i < m->live_count; i++)
        m->lines[m->live[i].index].new_number = i;
    m->lines[m->main_line].new_number = m->live_count;
}

/* A name that is not printable ASCII gets one that is, for as long as any is free. */
static void shorten_names(Minifier *m)
{
    Heap *heap = &m->run->heap;
    Claim *claims = memory_alloc(heap, (m->name_count + 1) * sizeof *claims);
    size_t claim_count = 0;
    for (size_t i = 0; i < m->name_count; i++) {
        const Name *name = &m->names[i];
        if (!find_character(SHORT_NAMES, name->text.bytes[0]))
            claims[claim_count++] = (Claim){name->use_count * (name->text.length - 1), i};
    }
    qsort(claims, claim_count, sizeof *claims, compare_claims);
    size_t served = 0;
    for (const char *letter = SHORT_NAMES; *letter && served < claim_count; letter++) {
        const Text text = {(const uint8_t *)letter, 1};
        if (table_find(heap, &m->name_indices, text) == TABLE_MISSING)
            m->names[claims[served++].index].text = text;
    }
    memory_free(heap, claims, (m->name_count + 1) * sizeof *claims);
}

/* ---- The ends of blocks ---- */

static size_t deepest_nesting(const Piece *piece)
{
    size_t deepest = 0;
    for (size_t depth = 0; piece->token.kind != TOKEN_LINE_END; piece++) {
        depth += piece->token.kind == TOKEN_OPENER;
        depth -= piece->token.kind == TOKEN_END;
        deepest = size_max(deepest, depth);
    }
    return deepest;
}

/* Blocks that end together share one closer where they can. They need none before the end of the
 * line or of a first block, and one } if nothing encloses them. Else that } needs a { to stop it,
 * which counts towards the limit on nesting. */
static void choose_closers(Heap *heap, Piece *piece)
{
    const size_t deepest = deepest_nesting(piece);
    const bool may_brace = deepest <= X7_DEEPEST_NESTING / 2;
    Piece **openers = memory_alloc(heap, (deepest + 1) * sizeof *openers);
    for (size_t depth = 0, ended = 0; piece->token.kind != TOKEN_LINE_END; piece++) {
        if (piece->token.kind == TOKEN_OPENER)
            openers[depth++] = piece;
        ended = piece->token.kind == TOKEN_END ? ended + 1 : 0;
        const TokenKind next = piece[1].token.kind;
        if (ended == 0 || next == TOKEN_END)
            continue;
        depth -= ended;
        if (next == TOKEN_LINE_END || next == TOKEN_BETWEEN)
            continue;
        openers[depth]->is_braced = depth > 0 && ended >= WORTH_BRACES && may_brace;
        if (openers[depth]->is_braced || (depth == 0 && ended > 1))
            piece->closer = '}';
        else
            for (Piece *end = piece + 1 - ended; end <= piece; end++)
                end->closer = '`';
    }
    memory_free(heap, openers, (deepest + 1) * sizeof *openers);
}

/* ---- Writing ---- */

static bool repeats_push(const Token *previous, const Token *token)
{
    return previous && (token->kind == TOKEN_NUMBER || token->kind == TOKEN_LOAD) &&
           text_equals(previous->text, token->text);
}

/* Returns whether a digit would run into what it has written. */
static bool write_piece(Minifier *m, const Piece *piece, bool after_digits)
{
    Output *out = &m->run->out;
    const Token *token = &piece->token;
    switch (token->kind) {
    case TOKEN_NUMBER:
        output_repeat(out, ' ', after_digits);
        output_text(out, token->text);
        return token->text.bytes[0] != '0';
    case TOKEN_CALL:
        output_format(out, ";%zu", m->lines[x7_called_line(token) - 1].new_number);
        return true;
    case TOKEN_LOAD:
    case TOKEN_STORE:
        output_byte(out, token->symbol);
        output_text(out, name_of(m, token)->text);
        return false;
    case TOKEN_BETWEEN:
        output_byte(out, '}');
        return false;
    case TOKEN_END:
        output_repeat(out, (uint8_t)piece->closer, piece->closer != 0);
        return false;
    default:
        output_repeat(out, '{', piece->is_braced);
        output_text(out, token->text);
        return false;
    }
}

static void write_line(Minifier *m, Piece *piece)
{
    Output *out = &m->run->out;
    choose_closers(&m->run->heap, piece);
    bool after_digits = false;
    for (const Token *previous = NULL; piece->token.kind != TOKEN_LINE_END; piece++) {
        run_poll(m->run);
        if (repeats_push(previous, &piece->token)) {
            output_byte(out, 'd');
            after_digits = false;
        } else {
            after_digits = write_piece(m, piece, after_digits);
        }
        previous = &piece->token;
    }
    output_byte(out, '\n');
}

void x7_minify(Machine *machine)
{
    Minifier m = {.run = ((X7Machine *)machine)->run};
    read_pieces(&m);
    find_live_lines(&m);
    renumber_lines(&m);
    shorten_names(&m);
    for (size_t i = 1; i < m.live_count; i++)
        write_line(&m, first_piece(&m, m.live[i].index));
    write_line(&m, first_piece(&m, m.main_line));

    Heap *heap = &m.run->heap;
    memory_free(heap, m.pieces, m.piece_capacity * sizeof *m.pieces);
    memory_free(heap, m.lines, m.line_capacity * sizeof *m.lines);
    memory_free(heap, m.live, m.line_count * sizeof *m.live);
    memory_free(heap, m.names, m.name_capacity * sizeof *m.names);
    table_free(heap, &m.name_indices);
}
