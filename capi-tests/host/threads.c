/* Many threads solve at once, from POSIX threads and from an OpenMP region, and children of fork go on. */
#define _GNU_SOURCE
#include "cases.h"
#include "models.h"
#include <dirent.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

enum { THREADS = 6 };

static hansen_interval expected[MODELS], expected_shared[MAX_CASE_SIZE];
static const hansen_system *shared;

static void solve_shared(hansen_interval *out) {
    hansen_solution *r;
    CHECK_OK(hansen_solve(shared, NULL, &r));
    CHECK_OK(hansen_solution_outer(r, out, MAX_CASE_SIZE));
    hansen_solution_free(r);
}

static void *work(void *number) {
    hansen_interval found[MODELS], found_shared[MAX_CASE_SIZE] = {{0, 0}};
    hansen_system *s;
    char own_words[32];
    snprintf(own_words, sizeof own_words, "is %d;", -1 - (int)(intptr_t)number);
    CHECK(hansen_system_new(-1 - (intptr_t)number, 1, &s) != HANSEN_OK);
    solve_models(found);
    solve_shared(found_shared);
    CHECK(memcmp(found, expected, sizeof found) == 0 && memcmp(found_shared, expected_shared, sizeof found_shared) == 0);
    CHECK(strstr(hansen_last_error(), own_words));
    return NULL;
}

static int thread_count(void) {
    DIR *tasks = opendir("/proc/self/task");
    int count = 0;
    for (struct dirent *task; (task = readdir(tasks));) count += task->d_name[0] != '.';
    closedir(tasks);
    return count;
}

static void work_in_child(void) {
    int status;
    pid_t child = fork();
    if (child == 0) {
        /* A hang becomes a failure. */
        alarm(300);
        work(NULL);
        _exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

int main(void) {
    hansen_system *s = assemble_case(&cases[5]);
    pthread_t threads[THREADS];
    pthread_attr_t small_stack;
    shared = s;
    solve_models(expected);
    solve_shared(expected_shared);
    /* The kernel may list a thread for a moment after it was joined. */
    for (int tries = 0; thread_count() > 1; tries++) CHECK(tries < 1000 && usleep(10000) == 0);
    work_in_child();

    CHECK(pthread_attr_init(&small_stack) == 0 && pthread_attr_setstacksize(&small_stack, 256 << 10) == 0);
    for (intptr_t i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], &small_stack, work, (void *)i) == 0);
    for (int i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
    work_in_child();

#pragma omp parallel for num_threads(THREADS)
    for (intptr_t i = 0; i < THREADS; i++) work((void *)i);

    hansen_system_free(s);
    return 0;
}
