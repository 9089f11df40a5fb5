// expect: verified
/* With no other thread, main may free at once. Its head is on its stack. */
#include <stdio.h>
#include <stdlib.h>
#include <urcu.h>
#include <urcu/rculist.h>

struct word {
	int length;
	struct cds_list_head in_line;
};

int main(int argc, char **argv)
{
	struct cds_list_head line;
	struct word *w, *next;

	CDS_INIT_LIST_HEAD(&line);
	rcu_register_thread();
	for (int i = 0; i < argc + 3; i++) {
		if (!(w = malloc(sizeof(*w))))
			break;
		w->length = i;
		cds_list_add_rcu(&w->in_line, &line);
	}

	rcu_read_lock();
	cds_list_for_each_entry_rcu(w, &line, in_line)
		printf("%d\n", w->length);
	rcu_read_unlock();

	cds_list_for_each_entry_safe(w, next, &line, in_line) {
		cds_list_del(&w->in_line);
		free(w);
	}
	rcu_unregister_thread();
	return 0;
}
