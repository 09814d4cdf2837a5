/* A copy of everything in a heap, to which the heap can go back, as a virtual machine goes back to
 * a saved image. It lets the REPL return to an earlier state of any language's machine.
 *
 * Blocks point at each other, so each must come back at its old address. Therefore a block that is
 * in the image is never given back to the system while the image lasts, even if the heap frees it.
 * A heap has at most one image, which counts against no limit and outlasts memory_free_all. */
#ifndef ESORUN_HEAP_IMAGE_H
#define ESORUN_HEAP_IMAGE_H

#include "esorun/heap.h"

/* Replaces the heap's image with a new one. If the system has no memory for that, the old one stays
 * and this returns false. It never ends the run. */
bool heap_image_take(Heap *heap);

/* Gives an empty heap the blocks that it had when its image was taken. The image stays. */
void heap_image_restore(Heap *heap);

/* Frees the heap's image, if it has one. */
void heap_image_drop(Heap *heap);

#endif
