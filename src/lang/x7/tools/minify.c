/* Keeps the tokens that can run, and writes them again with the least punctuation:
 *
 *     d *                           d*
 *     1 2 + :é              -->     3;1 5d2T2T;1}:a;a
 *     3 ;1 5 5 2T 2T ;1 ` ` :é ;é
 *
 * The result is always a plain program. A function becomes a line, a long name becomes a character,
 * and a text becomes the code that builds its list: "Hi!" is 72 105.33. */
#include "lang/x7/tools/tools.h"

#include "esorun/table.h"
#include "lang/x7/machine.h"
#include "lang/x7/syntax.h"

#include <stdlib.h>

enum {
    ONE_DIGIT_LINES = 9,
    LAST_CONTROL = 0x9F,
    LAST_CHARACTER = 0x10FFFF,
    WORTH_BRACES = 3, /* That many backticks are longer than a { and a }. */
};

/* Every printable ASCII character that can name a variable. */
static const char SHORT_NAMES[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                  "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

/* A token that is kept. A ;(name) has become a call or a load. */
typedef struct Piece {
    Token token;
    uint32_t callee; /* For a call, the index of its line. */
    bool is_braced;  /* An opener that has a { before it. */
    char closer;     /* What is written for the end of a block, or 0. */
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

/* A variable. */
typedef struct Name {
    Text text;
    Character new_name; /* 0 if it keeps its text. */
    size_t use_count;
} Name;

typedef struct Minifier {
    Run *run;
    const Bytecode *code;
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

/* Starts a line at the next piece. */
static void begin_line(Minifier *m)
{
    MEMORY_RESERVE(&m->run->heap, m->lines, m->line_capacity, m->line_count + 1);
    m->lines[m->line_count++] = (Line){.first_piece = m->piece_count};
}

/* Returns the piece for a token. The functions of a program are its lines, in the same order. */
static Piece piece_of(const Minifier *m, const Token *token)
{
    Piece piece = {.token = *token};
    if (token->kind == TOKEN_CALL)
        piece.callee = x7_called_line(token) - 1;
    if (token->kind == TOKEN_NAME) {
        piece.callee =
            table_find(&m->run->heap, &m->code->function_numbers, x7_name_in(token->text));
        piece.token.kind = piece.callee == TABLE_MISSING ? TOKEN_LOAD : TOKEN_CALL;
    }
    return piece;
}

static void keep(Minifier *m, const Token *token)
{
    MEMORY_RESERVE(&m->run->heap, m->pieces, m->piece_capacity, m->piece_count + 1);
    m->pieces[m->piece_count++] = piece_of(m, token);
    if (token->kind == TOKEN_LINE_END)
        begin_line(m);
}

/* Reads the program into pieces, but leaves out code that never runs: what follows an r in its
 * block, and the block of 0T. */
static void read_pieces(Minifier *m)
{
    begin_line(m);
    Scanner scanner = x7_program_scanner(m->run, false);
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
        } else if (token.kind != TOKEN_PUNCTUATION && token.kind != TOKEN_FUNCTION) {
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

/* Returns the variable of a load or a store, which it adds if it is new. */
static Name *name_of(Minifier *m, const Token *token)
{
    Heap *heap = &m->run->heap;
    const Text text = x7_name_in(token->text);
    const uint32_t index = table_add(heap, &m->name_indices, text, (uint32_t)m->name_count);
    if (index == m->name_count) {
        MEMORY_RESERVE(heap, m->names, m->name_capacity, m->name_count + 1);
        m->names[m->name_count++] = (Name){.text = text};
    }
    return &m->names[index];
}

/* Finds the lines that can run, by a breadth-first search of the calls. On its way it counts the
 * uses of each line and variable. */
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
            const size_t called = piece->callee;
            if (m->lines[called].call_count++ == 0 && called != m->main_line)
                m->live[m->live_count++].index = called;
        }
    }
}

/* ---- Shorter numbers and names ---- */

/* Orders claims with the greatest saving first. No two compare equal, so every qsort gives the same
 * order. */
static int compare_claims(const void *first, const void *second)
{
    const Claim *a = first, *b = second;
    if (a->saving != b->saving)
        return a->saving > b->saving ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

/* Numbers the lines that can run, with the main one last. If some numbers need two digits, the
 * lines that are called most get the short ones. */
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

/* Returns whether the name is one of several letters, which a plain program cannot have. */
static bool is_long(Text name)
{
    return name.length > 1 && name.bytes[0] < 0x80;
}

static bool is_taken(const Minifier *m, Character character)
{
    uint8_t bytes[UTF8_MAX_LENGTH];
    const Text name = {bytes, utf8_encode(character, bytes)};
    return table_find(&m->run->heap, &m->name_indices, name) != TABLE_MISSING;
}

/* Returns the first character after this one that can be seen, and is no variable yet. */
static Character next_free_character(const Minifier *m, Character character)
{
    do {
        if (++character > LAST_CHARACTER)
            run_stop(m->run, STATUS_LIMIT, NO_POSITION,
                     "the program has more variables than there are characters to name them");
    } while (!is_scalar(character) || is_white_space(character) || is_invisible(character) ||
             is_taken(m, character));
    return character;
}

/* Gives the names that save most the printable ASCII characters that are free. When those run out,
 * a name of one character stays, and a long one gets a character beyond ASCII. */
static void shorten_names(Minifier *m)
{
    Heap *heap = &m->run->heap;
    Claim *claims = memory_alloc(heap, (m->name_count + 1) * sizeof *claims);
    size_t claim_count = 0;
    for (size_t i = 0; i < m->name_count; i++) {
        const Text text = m->names[i].text;
        const size_t saved_by_use = is_long(text) ? 1 : text.length - 1;
        if (is_long(text) || !find_character(SHORT_NAMES, text.bytes[0]))
            claims[claim_count++] = (Claim){m->names[i].use_count * saved_by_use, i};
    }
    qsort(claims, claim_count, sizeof *claims, compare_claims);
    size_t served = 0;
    for (const char *letter = SHORT_NAMES; *letter && served < claim_count; letter++)
        if (!is_taken(m, *letter))
            m->names[claims[served++].index].new_name = (uint8_t)*letter;
    for (Character wide = LAST_CONTROL; served < claim_count; served++) {
        Name *name = &m->names[claims[served].index];
        if (is_long(name->text))
            name->new_name = wide = next_free_character(m, wide);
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

/* Chooses the shortest way to close the blocks of a line. Blocks that end together need no closer
 * before the end of the line or of a first block. If nothing encloses them, one } closes them all.
 * Otherwise they take a backtick each, or a } with a { to stop it. That { counts towards the limit
 * on nesting, so a deeply nested line gets none. */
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

/* Returns whether the token pushes what the one before it pushed, so that d can stand for it. */
static bool repeats_push(const Token *previous, const Token *token)
{
    const TokenKind kind = token->kind;
    return previous && (kind == TOKEN_NUMBER || kind == TOKEN_TEXT || kind == TOKEN_LOAD) &&
           text_equals(previous->text, token->text);
}

/* Writes code that pushes the text's list: [ for "", 97] for "a", and 97 98.99. for "abc". */
static void write_text(Run *run, const Token *token, bool after_digits)
{
    Output *out = &run->out;
    size_t count = 0;
    for (Lexer lexer = x7_text_lexer(run, token); !lexer_at_end(&lexer); count++) {
        output_repeat(out, ' ', count == 0 ? after_digits : count == 1);
        output_decimal(out, x7_next_of_text(&lexer));
        output_repeat(out, '.', count > 0);
    }
    output_string(out, count == 0 ? "[" : count == 1 ? "]" : "");
}

static void write_variable(Minifier *m, const Token *token)
{
    const Name *name = name_of(m, token);
    output_byte(&m->run->out, token->symbol);
    if (name->new_name != 0)
        output_character(&m->run->out, name->new_name);
    else
        output_text(&m->run->out, name->text);
}

/* Writes the piece. Returns whether it ends in a number, which a digit after it would join. */
static bool write_piece(Minifier *m, const Piece *piece, bool after_digits)
{
    Output *out = &m->run->out;
    const Token *token = &piece->token;
    switch (token->kind) {
    case TOKEN_NUMBER:
        output_repeat(out, ' ', after_digits);
        output_text(out, token->text);
        return token->text.bytes[0] != '0';
    case TOKEN_TEXT:
        write_text(m->run, token, after_digits);
        return false;
    case TOKEN_CALL:
        output_format(out, ";%zu", m->lines[piece->callee].new_number);
        return true;
    case TOKEN_LOAD:
    case TOKEN_STORE:
        write_variable(m, token);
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
    const X7Machine *loaded = (X7Machine *)machine;
    Minifier m = {.run = loaded->run, .code = &loaded->code};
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
