#include <stdio.h>
#include <stdlib.h>

#define SQUARE(x) \
    ((x) * (x))

typedef struct node {
    int value;
    struct node *next;
} Node;

static Node *push(Node *list, int value) {
    Node *head = malloc(sizeof *head);
    *head = (Node){.value = value, .next = list};
    return head;
}

int main(void) {
    Node *list = NULL;
    for (size_t i = 1; i <= 10; i++) {
        list = push(list, (int)SQUARE(i));
    }
    while (list != NULL) {
        Node *next = list->next;
        printf("%d\n", list->value);
        free(list);
        list = next;
    }
    return 0;
}
