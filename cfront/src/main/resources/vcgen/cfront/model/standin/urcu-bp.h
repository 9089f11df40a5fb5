/* Stands in for liburcu's header that gives the short names to one flavour. */
#include "/__vcgen__/standin/urcu.h"
#define rcu_read_lock urcu_bp_read_lock
#define rcu_read_unlock urcu_bp_read_unlock
#define synchronize_rcu urcu_bp_synchronize_rcu
#define call_rcu urcu_bp_call_rcu
#define rcu_barrier urcu_bp_barrier
#define rcu_register_thread urcu_bp_register_thread
#define rcu_unregister_thread urcu_bp_unregister_thread
