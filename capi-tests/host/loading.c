/* The library can be loaded and unloaded again and again, even while a thread that used it lives on. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <hansen.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { ORDER = 150 };

static void *solve_once(void *path) {
    static double a[ORDER * ORDER], b[ORDER];
    static hansen_interval x[ORDER];
    __typeof__(hansen_dense_solve) *solve;
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) return dlerror();
    *(void **)&solve = dlsym(library, "hansen_dense_solve");
    for (int k = 0; k < ORDER * ORDER; k++) a[k] = b[k % ORDER] = k % (ORDER + 1) ? k % 5 : 9 * ORDER;
    if (solve(ORDER, 1, NULL, ORDER, b, ORDER, x, ORDER) != HANSEN_ERROR_NULL_POINTER) return "a NULL matrix was accepted";
    /* The right-hand side is the last column. */
    if (solve(ORDER, 1, a, ORDER, b, ORDER, x, ORDER) != HANSEN_OK || x[ORDER - 1].lo > 1 || x[ORDER - 1].hi < 1) return "wrong solution";
    return dlclose(library) == 0 ? NULL : dlerror();
}

int main(int count, char **arguments) {
    for (int round = 0; count == 2 && round < 4; round++) {
        pthread_t thread;
        void *failure = solve_once(arguments[1]);
        if (!failure && (pthread_create(&thread, NULL, solve_once, arguments[1]) || pthread_join(thread, &failure))) return 1;
        if (failure) return fprintf(stderr, "%s\n", (char *)failure), 1;
    }
    return count != 2;
}
