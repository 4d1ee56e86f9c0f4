/* The small vocabulary of the whole library: time, memory and growing arrays. */
#ifndef BASE_BASE_H
#define BASE_BASE_H

#include "kit8/base.h"

typedef Kit8Cycle Cycle;

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* For the CPU cores, whose speed depends on what is inlined. Unoptimised builds are left alone. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(KEEP_CODE_SMALL)
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE static __attribute__((noinline, unused))
#else
#define ALWAYS_INLINE static inline
#define NEVER_INLINE static inline
#endif

static inline Cycle earlier(Cycle a, Cycle b)
{
    return a < b ? a : b;
}

static inline Cycle later(Cycle a, Cycle b)
{
    return a > b ? a : b;
}

static inline uint16_t word_at(const uint8_t *low_byte_first)
{
    return (uint16_t)(low_byte_first[0] | low_byte_first[1] << 8);
}

static inline void put_word(uint8_t *low_byte_first, unsigned word)
{
    low_byte_first[0] = (uint8_t)word;
    low_byte_first[1] = (uint8_t)(word >> 8);
}

/* Zeroed memory. Never NULL. */
void *allocate(size_t size);
void *duplicate(const void *bytes, size_t size);

/* Returns `items`, moved if need be, with room for `needed` of them. */
void *make_room(void *items, size_t *capacity, size_t needed, size_t item_size);

/* An array that grows. Start from {0}, and free() its items. */
#define ARRAY_OF(Item)                                                                             \
    struct {                                                                                       \
        Item *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

#define ARRAY_ADD(array, ...)                                                                      \
    do {                                                                                           \
        (array).items = make_room((array).items, &(array).capacity, (array).count + 1,             \
                                  sizeof *(array).items); /* NOLINT(bugprone-sizeof-expression) */ \
        (array).items[(array).count] = (__VA_ARGS__);                                              \
        (array).count++;                                                                           \
    } while (0)

#endif
