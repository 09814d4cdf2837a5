/* --explain: a gloss for each token, in the words of the reference. */
#include "lang/x7/tools/reference.h"

#include "lang/x7/instructions/table.h"
#include "lang/x7/syntax.h"

#include <stdio.h>

enum {
    LONGEST_QUOTE = 24, /* In digits. */
    MEANING_SIZE = 80,
};

typedef struct Commentary {
    Explainer *explainer;
    uint32_t skipped_lines;
    size_t depth;

    /* One } may end many blocks, and gets one gloss for them all. */
    Position closer;
    size_t ended_count;
    uint8_t outermost_ended;
} Commentary;

static const char *summary_of(uint8_t symbol)
{
    if (symbol == SYMBOL_REVERSE)
        return "reverse what is in focus";
    if (symbol == SYMBOL_MODULO)
        return "take the remainder, with the divisor's sign";
    const ReferenceEntry *entry = x7_reference.entries;
    while (entry->instruction[0] != (char)symbol)
        entry++;
    return entry->summary;
}

static GlossKind gloss_kind(const Token *token)
{
    switch (token->kind) {
    case TOKEN_INSTRUCTION:
        return GLOSS_OPERATION;
    case TOKEN_NUMBER:
        return GLOSS_LITERAL;
    case TOKEN_LOAD:
    case TOKEN_STORE:
        return GLOSS_VARIABLE;
    case TOKEN_CALL:
        return GLOSS_NAME;
    default:
        return GLOSS_CONTROL;
    }
}

static void add(const Commentary *c, const Token *token, size_t depth, const char *meaning)
{
    c->explainer->add(c->explainer, &(Gloss){token->position, token->text.length, depth, meaning,
                                             gloss_kind(token)});
}

/* Glosses a token by its number or name, which follows the first `skipped` bytes. */
static void add_quoting(const Commentary *c, const Token *token, const char *verb, size_t skipped)
{
    const Text quote = text_after(token->text, skipped);
    char meaning[MEANING_SIZE];
    if (quote.length > LONGEST_QUOTE)
        snprintf(meaning, sizeof meaning, "%s a number of %zu digits", verb, quote.length);
    else if (quote.bytes[0] == ' ' || quote.bytes[0] == '\0')
        snprintf(meaning, sizeof meaning, "%s U+%04X", verb, quote.bytes[0]);
    else
        snprintf(meaning, sizeof meaning, "%s %.*s", verb, (int)quote.length, quote.bytes);
    add(c, token, c->depth, meaning);
}

/* A call does not count a #! line or a fence, so its number may not be that of the file's line. */
static void add_call(const Commentary *c, const Token *call)
{
    if (c->skipped_lines == 0) {
        add_quoting(c, call, "run line", 1);
        return;
    }
    const unsigned long line = x7_called_line(call);
    char meaning[MEANING_SIZE];
    snprintf(meaning, sizeof meaning, "run line %lu, which is line %lu of the file", line,
             line + c->skipped_lines);
    add(c, call, c->depth, meaning);
}

static void add_ends(Commentary *c)
{
    char meaning[MEANING_SIZE];
    if (c->ended_count == 1)
        snprintf(meaning, sizeof meaning, "end the block of %c", c->outermost_ended);
    else
        snprintf(meaning, sizeof meaning, "end %zu blocks, out to that of %c", c->ended_count,
                 c->outermost_ended);
    c->explainer->add(c->explainer, &(Gloss){c->closer, 1, c->depth, meaning, GLOSS_CONTROL});
}

static void add_punctuation(const Commentary *c, const Token *token)
{
    add(c, token, c->depth, token->text.bytes[0] == '{' ? summary_of('{') : "end no block");
}

static void explain_token(Commentary *c, const Token *token)
{
    const bool is_same_closer = c->ended_count > 0 && token->position == c->closer;
    if (c->ended_count > 0 && !is_same_closer) {
        add_ends(c);
        c->ended_count = 0;
    }
    switch (token->kind) {
    case TOKEN_NUMBER:
        add_quoting(c, token, "push", 0);
        break;
    case TOKEN_LOAD:
        add_quoting(c, token, "push the variable", 1);
        break;
    case TOKEN_STORE:
        add_quoting(c, token, "pop into the variable", 1);
        break;
    case TOKEN_CALL:
        add_call(c, token);
        break;
    case TOKEN_INSTRUCTION:
        add(c, token, c->depth, summary_of(token->symbol));
        break;
    case TOKEN_OPENER:
        add(c, token, c->depth++, summary_of(token->symbol));
        break;
    case TOKEN_BETWEEN:
        c->ended_count = 0;
        add(c, token, c->depth - 1,
            token->symbol == 'e' ? "else: rewind, and run the second block"
                                 : "begin the second block, which runs first");
        break;
    case TOKEN_END:
        c->depth--;
        c->closer = token->position;
        c->ended_count += token->text.length;
        c->outermost_ended = token->symbol;
        break;
    case TOKEN_PUNCTUATION:
        if (!is_same_closer)
            add_punctuation(c, token);
        break;
    case TOKEN_LINE_END:
        break;
    }
}

void x7_explain(Machine *machine, Explainer *explainer)
{
    Run *run = ((X7Machine *)machine)->run;
    Commentary commentary = {.explainer = explainer, .skipped_lines = run->source.skipped_lines};
    Scanner scanner = x7_scanner_at(run, 0, false);
    for (Token token; x7_scan(&scanner, &token);)
        explain_token(&commentary, &token);
}
