/* What --doc says of tasks that take several instructions of x7. Each has a short program, which is
 * meant to be copied, and which a test runs. */
#include "lang/x7/tools/tools.h"

static const ReferenceEntry RECIPES[] = {
    {.heading = "Tasks",
     .name = "if and else",
     .keywords = "condition conditional branch then boolean",
     .summary = "a comparison raises, and e or q catches that",
     .details = "Write e TEST THEN} ELSE`, or q TEST THEN` if there is no else. A raise in THEN "
                "counts as a failed test.",
     .example = {"5 e d3< 10} 20`", .output = "5 20\n"}},
    {.name = "and, or, not",
     .keywords = "logic boolean",
     .summary = "tests in a row, e between tests, and !",
     .example = {"9i jw d2> 6<`]  9i jw e2<}6>``]  9i jw !3>``]",
                 .output = "[3,4,5] [0,1,7,8] [0,1,2,3]\n"}},
    {.name = "counted loop",
     .keywords = "for counter iterate",
     .summary = "i makes the counter's values, and E goes through them",
     .example = {"4i E d*`", .output = "0 1 4 9\n"}},
    {.name = "read an element",
     .keywords = "index get lookup subscript array",
     .summary = "focus with n, and take with @",
     .example = {"5i10*:a ;a 2n@", .output = "20\n"}},
    {.name = "set an element",
     .keywords = "index assign write update array",
     .summary = "focus with n, write with $, and store the list again",
     .example = {"5i:a ;a 2n 99$:a ;a", .output = "[0,1,99,3,4]\n"}},
    {.name = "last element",
     .keywords = "end final back index top",
     .summary = "index by the length less one",
     .example = {"5i10* dc1-n@", .output = "40\n"}},
    {.name = "slice",
     .keywords = "sublist substring take part index",
     .summary = "index by a range",
     .example = {"9i10* 3i2+ n]", .output = "[20,30,40]\n"}},
    {.name = "nested lists",
     .keywords = "matrix grid table 2d row column index",
     .summary = "use n once for each level, and jj for a column",
     .example = {"2iM3*3if+` d1n2n@ ^jj0n]", .output = "[[0,1,2],[3,4,5]] 5 [0,3]\n"}},
    {.name = "sum",
     .keywords = "total fold reduce product",
     .summary = "start from 0, and add each element",
     .example = {"5i 0fE+`", .output = "10\n"}},
    {.name = "minimum",
     .keywords = "min maximum max smallest largest least greatest",
     .summary = "keep the smaller of each two",
     .details = "For the maximum, turn > into <.",
     .example = {"4 2.7. d0n@ fE q^^>f`p`", .output = "2\n"}},
    {.name = "filter",
     .keywords = "select keep remove",
     .summary = "focus with j and w, and collect with ]",
     .details = "X in place of ] removes those elements.",
     .example = {"9i jw2R0=`]", .output = "[0,2,4,6,8]\n"}},
    {.name = "reverse",
     .keywords = "backward backwards mirror",
     .summary = "prepend each element to an empty list",
     .example = {"4i [fE]f.`", .output = "[3,2,1,0]\n"}},
    {.name = "position",
     .keywords = "find search index indexof member contains",
     .summary = "choose the first index whose element matches",
     .example = {"5 7.9.:a ;aci C d;afn@ 9=`", .output = "2\n"}},
    {.name = "queue",
     .keywords = "fifo dequeue enqueue shift",
     .summary = "append with a full stop, and take element 0",
     .example = {"[ 1. 2. 3. d0n@ f0nX", .output = "1 [2,3]\n"}},
    {.name = "dictionary",
     .keywords = "map table hash key lookup association",
     .summary = "search a list of pairs",
     .example = {"1 10, 2 20,. C dh@2=` t@", .output = "20\n"}},
    {.name = "digits",
     .keywords = "decimal base",
     .summary = "divide by 10 until nothing is left",
     .example = {"[ 2024 W d0> d10R f10Q _f.`` p", .output = "[2,0,2,4]\n"}},
    {.name = "power",
     .keywords = "exponent exponentiation pow",
     .summary = "multiply in a loop",
     .example = {"1 4T3*`", .output = "81\n"}},
    {.name = "absolute value",
     .keywords = "abs magnitude",
     .summary = "negate if less than 0",
     .example = {"5N qd0<N`", .output = "5\n"}},

    {.heading = "Sorting and counting",
     .name = "sort",
     .keywords = "sorting order ascending descending alphabetical",
     .summary = "a function that sorts a list, by quicksort",
     .details = "It sorts numbers, texts and pairs alike. To sort by a key, make a pair of each key"
                " and its element first. To sort downward, swap the < and the >.",
     .example = {"# Sorts.\n"
                 "(sort)\n"
                 "    q dc1>  d dc2Q n@ :(pivot)\n"
                 "        d jw;(pivot)<`]  f d jw;(pivot)=`]  f jw;(pivot)>`]\n"
                 "        ;(sort) _ _;(sort)` .` .\n"
                 "(main) 3 1.2.1. ;(sort)",
                 .output = "[1,1,2,3]\n"}},
    {.name = "count matches",
     .keywords = "counting occurrences many",
     .summary = "focus on the matches with j and w, and count with c",
     .example = {"# How many times is a in it?\n"
                 "\"banana\" jw \"a\"@= ` c",
                 .output = "3\n"}},
    {.name = "tally",
     .keywords = "count counting frequency frequencies histogram group",
     .summary = "a function that pairs each value with its count",
     .details = "The pairs are in the order in which their values first appear.",
     .example = {"# Counts each value.\n"
                 "(tally)\n"
                 "    [f E :x\n"
                 "        e jw h@;x=`  dc0>  t 1+}  ;x1,].\n"
                 "(main) 7 8.7.7. ;(tally)",
                 .output = "[(7,3),(8,1)]\n"}},
    {.name = "unique",
     .keywords = "uniq distinct dedupe deduplicate",
     .summary = "append each element that the result does not yet have",
     .example = {"3 1.3.2.1. [fE:x e djw;x=`c0>} ;x].", .output = "[3,1,2]\n"}},
    {.name = "average",
     .keywords = "mean",
     .summary = "divide the sum by the length",
     .example = {"1 2.6. d0fE+` fc D", .output = "3\n"}},

    {.heading = "Input and output",
     .name = "input",
     .keywords = "read argument arguments stdin parameter",
     .summary = "arguments, or --read-stack, fill the starting stack",
     .details = "They are written as x7 prints them.",
     .example = {"*", .options = "--read-stack", .input = "[1,2] 10", .output = "[10,20]\n"}},
    {.name = "read and print text",
     .keywords = "string character characters ascii unicode output",
     .summary = "--read-text and --print-text use lists of code points",
     .example = {"1+", .options = "--read-text --print-text", .input = "HAL", .output = "IBM"}},
    {.name = "each line",
     .keywords = "filter pipe awk lines script",
     .summary = "--each-line runs the program once for each input line",
     .details = "The line is the starting stack, or with --read-text one list of code points.",
     .example = {"*", .options = "--each-line", .input = "6 7\n2 3\n", .output = "42\n6\n"}},
    {.name = "options",
     .keywords = "flags settings annotated",
     .summary = "a comment before the code names the options it needs",
     .details = "It may hold --each-line, --dialect, --read-stack, --read-text and --print-text.",
     .example = {"# Shifts each letter.\n"
                 "# options: --read-text --print-text\n"
                 "1+",
                 .input = "HAL", .output = "IBM"}},

    {.heading = "Texts",
     .name = "parse",
     .keywords = "parsing atoi int convert integer numeral",
     .summary = "a function that turns a text of digits into its number",
     .details = "It raises on an empty text, and on any character but a digit or a leading minus "
                "sign. If the input holds only numbers, --read-stack or --each-line reads them for "
                "you.",
     .example = {"# Reads a whole number.\n"
                 "(natural) dc0>  0f E 48- d0G d9L f10*+\n"
                 "(parse) e d0n@45= 0nX ;(natural)N} ;(natural)\n"
                 "(main) \"2024\";(parse) \"-7\";(parse) +",
                 .output = "2017\n"}},
    {.name = "format",
     .keywords = "formatting itoa str tostring convert print numeral",
     .summary = "a function that turns a whole number into a text",
     .example = {"# Writes a number among text.\n"
                 "(format)\n"
                 "    e d0< N;(format) 45f.}\n"
                 "    e d10< 48+]}\n"
                 "    d10Q;(format) f10R48+.\n"
                 "(main) \"n=\" 6 7N*;(format) \"\\n\"",
                 .options = "--print-text", .output = "n=-42\n"}},
    {.name = "split",
     .keywords = "splitting fields separator delimiter csv comma cut lines",
     .summary = "a function that cuts a text at each separator",
     .details = "The separator is one code point, so 10 cuts a text into its lines. Two in a row "
                "have an empty part between them.",
     .example = {"# Cuts at the commas.\n"
                 "(split) :(mark) [f [f E e d;(mark)= p ]. [} .`` ].\n"
                 "(main) \"ab,c,,d\" \",\"@ ;(split)",
                 .output = "[[97,98],[99],[],[100]]\n"}},
    {.name = "words",
     .keywords = "tokens tokenize whitespace spaces",
     .summary = "split at blanks, and keep the parts that are not empty",
     .example = {"# Finds the words.\n"
                 "(split) :(mark) [f [f E e d;(mark)= p ]. [} .`` ].\n"
                 "(words) 32;(split) jwc0>`]\n"
                 "(main) \" to  be \" ;(words)",
                 .output = "[[116,111],[98,101]]\n"}},
    {.name = "join",
     .keywords = "joining glue separator implode",
     .summary = "a function that joins texts, with another between them",
     .details = "With nothing between them, j] is enough.",
     .example = {"# Joins with a comma and a blank.\n"
                 "(join) :(glue) q d0n@ f0nX E ;(glue)f . .\n"
                 "(main) \"ab\"] \"c\"]. \"d\"]. \", \" ;(join) \"\\n\"",
                 .options = "--print-text", .output = "ab, c, d\n"}},
    {.name = "upper case",
     .keywords = "uppercase capital capitals lower lowercase",
     .summary = "focus on the small letters, and subtract 32",
     .details = "For lower case, focus on 65 to 90 and add 32.",
     .example = {"jw d97G 122L` 32-", .options = "--read-text --print-text", .input = "Hi, x7!",
                 .output = "HI, X7!"}},
    {.name = "replace a character",
     .keywords = "substitute translate tr",
     .summary = "focus on the matches with j and w, and set them with $",
     .details = "X in place of the new character and $ deletes them.",
     .example = {"# Turns blanks into hyphens.\n"
                 "\"a b c\\n\" jw \" \"@= ` \"-\"@ $",
                 .options = "--print-text", .output = "a-b-c\n"}},
    {.name = "starts with",
     .keywords = "prefix begins match",
     .summary = "take as many elements as the prefix has, and compare",
     .details = "It raises if the text does not start so, as any test does.",
     .example = {"# Gives 1 if it does, and else 0.\n"
                 "(starts-with) d_ci n]` =\n"
                 "(main) e \"esorun\" \"eso\" ;(starts-with) 1} 0",
                 .output = "1\n"}},
};

const Reference x7_recipes = {RECIPES, COUNT_OF(RECIPES)};
