// expect: verified
/* The table has no reference: whoever drops the last one unlinks the symbol. */
#include <pthread.h>
#include <stdlib.h>
#include <urcu.h>
#include <urcu/rcuhlist.h>
#include <urcu/ref.h>

struct symbol {
	int code;
	struct urcu_ref ref;
	struct cds_hlist_node node;
};

static CDS_HLIST_HEAD(symbols);
static pthread_mutex_t symbols_lock = PTHREAD_MUTEX_INITIALIZER;

static void symbol_release(struct urcu_ref *ref)
{
	struct symbol *sym = caa_container_of(ref, struct symbol, ref);

	pthread_mutex_lock(&symbols_lock);
	cds_hlist_del_rcu(&sym->node);
	pthread_mutex_unlock(&symbols_lock);
	synchronize_rcu();
	free(sym);
}

static struct symbol *intern(int code)
{
	struct symbol *sym;

	rcu_read_lock();
	cds_hlist_for_each_entry_rcu_2(sym, &symbols, node)
		if (sym->code == code && urcu_ref_get_unless_zero(&sym->ref))
			break;
	rcu_read_unlock();
	if (sym)
		return sym;

	sym = malloc(sizeof(*sym));
	if (!sym)
		return NULL;
	sym->code = code;
	urcu_ref_init(&sym->ref);
	pthread_mutex_lock(&symbols_lock);
	cds_hlist_add_head_rcu(&sym->node, &symbols);
	pthread_mutex_unlock(&symbols_lock);
	return sym;
}

int symbol_hash(int code)
{
	struct symbol *sym = intern(code);
	int hash;

	if (!sym)
		return 0;
	hash = sym->code * 31;
	urcu_ref_put(&sym->ref, symbol_release);
	return hash;
}
