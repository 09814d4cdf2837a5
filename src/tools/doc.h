/* Look-up in a language's table of instructions: --doc, and the same at the two prompts. */
#ifndef TOOLS_DOC_H
#define TOOLS_DOC_H

#include "esorun/reference.h"

/* How well an entry answers a topic, from worst to best. */
typedef enum Relevance {
    RELEVANCE_NONE,
    RELEVANCE_DETAIL,      /* The topic is like a word of its details. */
    RELEVANCE_MENTION,     /* It is like a word of its name, keywords or summary. */
    RELEVANCE_USE,         /* It is the instruction with an operand, as in ":x". */
    RELEVANCE_KEYWORD,     /* It is a keyword, or a word of the name. */
    RELEVANCE_NAME,        /* It is the whole name. */
    RELEVANCE_INSTRUCTION, /* It is the instruction. Only here does letter case count. */
} Relevance;

Relevance doc_relevance(const ReferenceEntry *entry, Text topic);

/* Writes a line for each entry. */
void doc_list(Output *output, const Reference *reference);

/* Writes the best entries for the topic, each with its example. Returns false if there is none. */
bool doc_show(Output *output, const Reference *reference, Text topic);

/* Shows the entries for each word, unless the words together are a name. Returns the first word
 * that has none, or an empty text. */
Text doc_show_each(Output *output, const Reference *reference, Text words);

/* The name or keyword that a topic with no entry may be a slip for, or an empty text. */
Text doc_suggest(const Reference *reference, Text topic);

#endif
