/* Running one function on several threads. */
#ifndef SUPPORT_PARALLEL_H
#define SUPPORT_PARALLEL_H

/* Calls work(context, job) for each job in 0..jobs-1 at once, and returns when all have. */
void parallel_run(int jobs, void (*work)(void *context, int job), void *context);
/* The same, while the calling thread calls own(context). */
void parallel_run_beside(int jobs, void (*work)(void *context, int job), void (*own)(void *context),
                         void *context);
/* If there is one job for each core, pins this job's thread, and the processes that it starts, to a
 * core of its own. A thread and its runner, which take turns, then share a cache and never wait for
 * another core to wake. */
void parallel_pin(int job, int jobs);

#endif
