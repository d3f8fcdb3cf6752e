/* Counts the words of its input, and prints the commonest. */
#include <stdio.h>
#include <string.h>

struct entry {
    char word[32];
    int count;
};

static struct entry table[512];
static int used = 0;

static int find(const char *word) {
    for (int i = 0; i < used; i++) {
        if (strcmp(table[i].word, word) == 0)
            return i;
    }
    return -1;
}

static void add(const char *word) {
    int place = find(word);
    if (place >= 0) {
        table[place].count += 1;
    } else if (used < (int)(sizeof table / sizeof table[0])) {
        strncpy(table[used].word, word, sizeof table[used].word - 1);
        table[used++].count = 1;
    }
}

int main(void) {
    char word[32];
    int best = 0, total = 0;
    while (scanf("%31s", word) == 1) {
        add(word);
        total++;
    }
    for (int i = 1; i < used; i++)
        best = table[i].count > table[best].count ? i : best;
    // An empty input has no commonest word.
    if (total > 0)
        printf("%s: %.1f%%\n", table[best].word, 100.0 * table[best].count / total);
    return 0;
}
