#include "app/shell/ls-task.h"
#include "support/ls-test-app.h"

/* A job that stays on its worker until the test lets it go, and notes what becomes of it. */
typedef struct
{
  gboolean fails;
  gboolean may_end; /* under the lock */
  int has_begun;    /* atomic */
  int place;        /* among the jobs that have ended, from 1 */
  gboolean was_cancelled, was_told, saw_error, is_freed, result_is_freed;
} Probe;

static GMutex lock;
static GCond released;
static int n_ended;

static gpointer
run (gpointer job, GCancellable *cancellable, GError **error)
{
  Probe *probe = job;

  g_assert_false (g_main_context_is_owner (NULL));
  g_atomic_int_set (&probe->has_begun, TRUE);
  g_mutex_lock (&lock);
  while (!probe->may_end)
    g_cond_wait (&released, &lock);
  probe->was_cancelled = g_cancellable_is_cancelled (cancellable);
  probe->place = ++n_ended;
  g_mutex_unlock (&lock);
  if (!probe->fails)
    return probe;
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NO_SPACE, "full");
  return NULL;
}

static void
done (gpointer owner, gpointer job, gpointer result, const GError *error)
{
  Probe *probe = job;

  g_assert_true (g_main_context_is_owner (NULL));
  g_assert_true (result == (probe->fails ? NULL : probe));
  probe->was_told = TRUE;
  probe->saw_error = g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NO_SPACE);
}

static void
free_job (gpointer probe)
{
  g_assert_true (g_main_context_is_owner (NULL));
  ((Probe *) probe)->is_freed = TRUE;
}

static void
free_result (gpointer probe)
{
  g_assert_true (g_main_context_is_owner (NULL));
  ((Probe *) probe)->result_is_freed = TRUE;
}

static const LsTaskKind latest = { LS_TASK_LATEST, run, done, free_job, free_result };
static const LsTaskKind each = { LS_TASK_EACH, run, done, free_job, free_result };
static const LsTaskKind writing = { LS_TASK_WRITE, run, done, free_job, free_result };

static void
begin (gpointer owner, const LsTaskKind *kind, Probe *probe)
{
  ls_task_start (owner, kind, probe);
  ls_test_wait_until (g_atomic_int_get (&probe->has_begun));
}

static void
end (Probe *probe)
{
  g_mutex_lock (&lock);
  probe->may_end = TRUE;
  g_cond_broadcast (&released);
  g_mutex_unlock (&lock);
  ls_test_wait_until (probe->is_freed);
  g_assert_cmpint (probe->result_is_freed, ==, !probe->fails);
}

static void
test_the_latest_wins (void)
{
  g_autoptr (GObject) owner = g_object_new (G_TYPE_OBJECT, NULL);
  g_autoptr (GObject) other = g_object_new (G_TYPE_OBJECT, NULL);
  Probe older = { 0 }, newer = { 0 }, of_other_owner = { 0 }, of_other_kind = { 0 };

  begin (other, &latest, &of_other_owner);
  begin (owner, &each, &of_other_kind);
  begin (owner, &latest, &older);
  begin (owner, &latest, &newer);
  g_assert_true (ls_task_is_pending (owner, &latest));
  end (&newer);
  g_assert_false (ls_task_is_pending (owner, &latest));
  end (&older);
  end (&of_other_owner);
  end (&of_other_kind);
  g_assert_true (older.was_cancelled);
  g_assert_false (older.was_told);
  g_assert_true (newer.was_told && of_other_owner.was_told && of_other_kind.was_told);
}

static void
test_each_tells_its_outcome (void)
{
  g_autoptr (GObject) owner = g_object_new (G_TYPE_OBJECT, NULL);
  Probe good = { 0 }, bad = { .fails = TRUE };

  begin (owner, &each, &good);
  begin (owner, &each, &bad);
  end (&bad);
  end (&good);
  g_assert_true (good.was_told && !good.saw_error);
  g_assert_true (bad.was_told && bad.saw_error);
}

static void
test_cancelled_by_or_with_the_owner (void)
{
  g_autoptr (GObject) owner = g_object_new (G_TYPE_OBJECT, NULL);
  Probe cancelled = { 0 }, orphaned = { 0 };

  begin (owner, &latest, &cancelled);
  ls_task_cancel (owner, &latest);
  g_assert_false (ls_task_is_pending (owner, &latest));
  end (&cancelled);
  g_assert_true (cancelled.was_cancelled && !cancelled.was_told);

  begin (owner, &each, &orphaned);
  g_object_run_dispose (owner);
  end (&orphaned);
  g_assert_true (orphaned.was_cancelled && !orphaned.was_told);
}

static void
test_a_destroyed_window_hears_nothing (void)
{
  GtkWidget *child = gtk_label_new (NULL);
  g_autoptr (GtkWindow) window =
      g_object_ref (g_object_new (GTK_TYPE_WINDOW, "child", child, NULL));
  Probe before = { 0 }, after = { 0 };

  begin (child, &each, &before);
  begin (child, &each, &after);
  end (&before);
  gtk_window_destroy (window);
  end (&after);
  g_assert_true (before.was_told);
  g_assert_false (after.was_told);
}

static void
test_writes_finish_in_order (void)
{
  g_autoptr (GObject) owner = g_object_new (G_TYPE_OBJECT, NULL);
  GObject *gone = g_object_new (G_TYPE_OBJECT, NULL);
  Probe slow = { .fails = TRUE }, orphaned = { .may_end = TRUE }, last = { .may_end = TRUE };
  Probe bystander = { 0 };

  begin (owner, &writing, &slow);
  ls_task_start (gone, &writing, &orphaned);
  ls_task_start (owner, &writing, &last);
  g_object_unref (gone);
  /* Work that was asked for later has come and gone, and the two are still waiting. */
  begin (owner, &each, &bystander);
  end (&bystander);
  g_assert_false (g_atomic_int_get (&orphaned.has_begun) || g_atomic_int_get (&last.has_begun));

  end (&slow);
  end (&orphaned);
  end (&last);
  g_assert_cmpint (orphaned.place, ==, slow.place + 1);
  g_assert_cmpint (last.place, ==, slow.place + 2);
  g_assert_false (orphaned.was_cancelled || orphaned.was_told);
  g_assert_true (slow.saw_error && last.was_told);
}

LS_TESTS
{
  g_test_add_func ("/task/the-latest-wins", test_the_latest_wins);
  g_test_add_func ("/task/each-tells-its-outcome", test_each_tells_its_outcome);
  g_test_add_func ("/task/cancelled-by-or-with-the-owner", test_cancelled_by_or_with_the_owner);
  g_test_add_func ("/task/a-destroyed-window-hears-nothing", test_a_destroyed_window_hears_nothing);
  g_test_add_func ("/task/writes-finish-in-order", test_writes_finish_in_order);
}
