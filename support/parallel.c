#include "support/parallel.h"

#include "support/linux.h"
#include "support/text.h"
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

typedef struct {
    void (*work)(void *context, int job);
    void *context;
    int job;
    pthread_t thread;
    bool started;
} Thread;

static void run_job(void *argument) {
    const Thread *job = argument;
    job->work(job->context, job->job);
}

static void *run_thread(void *job) {
    run_job(job);
    return NULL;
}

void parallel_run(int jobs, void (*work)(void *context, int job), void *context) {
    parallel_run_beside(jobs, work, NULL, context);
}

void parallel_run_beside(int jobs, void (*work)(void *context, int job), void (*own)(void *context),
                         void *context) {
    Thread *all = allocate((size_t)jobs + 1, sizeof *all);
    /* Ctrl-C is for the calling thread, so that nothing is printed while it cleans up. */
    sigset_t blocked, before;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    sigaddset(&blocked, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    for (int i = 0; i < jobs; i++) {
        all[i] = (Thread){.work = work, .context = context, .job = i};
        all[i].started = pthread_create(&all[i].thread, NULL, run_thread, &all[i]) == 0;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (own)
        own(context);
    for (int i = 0; i < jobs; i++) {
        if (all[i].started)
            pthread_join(all[i].thread, NULL);
        else
            affinity_preserved(run_job, &all[i]);
    }
    free(all);
}

void parallel_pin(int job, int jobs) {
    if (affinity_count() == jobs)
        affinity_pin(job);
}
