/* Stands in for liburcu's header that gives the short names to one flavour. */
#include "/__vcgen__/standin/urcu.h"
#define rcu_read_lock urcu_qsbr_read_lock
#define rcu_read_unlock urcu_qsbr_read_unlock
#define synchronize_rcu urcu_qsbr_synchronize_rcu
#define call_rcu urcu_qsbr_call_rcu
#define rcu_barrier urcu_qsbr_barrier
#define rcu_register_thread urcu_qsbr_register_thread
#define rcu_unregister_thread urcu_qsbr_unregister_thread
#define rcu_quiescent_state urcu_qsbr_quiescent_state
#define rcu_thread_offline urcu_qsbr_thread_offline
#define rcu_thread_online urcu_qsbr_thread_online
