/* Look-up in a language's table of instructions: --doc, and the same at the two prompts. */
#ifndef TOOLS_DOC_H
#define TOOLS_DOC_H

#include "esorun/reference.h"
#include "lib/phrase.h"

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

/* Returns how well the entry answers the topic. */
Relevance doc_relevance(const ReferenceEntry *entry, Text topic);

/* Writes a line for each entry. */
void doc_list(Pen pen, const Language *language);

/* Writes the best entries for each word, with their examples; or for all the words together, if
 * they are a name. Returns the first word that has none, or an empty text. */
Text doc_show(Pen pen, const Language *language, Text words);

/* Returns a message that the language has no such topic, which suggests the nearest one if any is
 * near. */
Phrase doc_refusal(const Language *language, Text topic);

#endif
