; Cut the ordered boards from as few logs as possible. Only logs cost anything.
; Free actions, some of them in cycles, and an assignment.
(define (domain sawmill)
  (:requirements :typing :equality :negative-preconditions :numeric-fluents)
  (:types board)
  (:predicates (fence-at ?b - board))
  (:functions (remaining) (log-length) (span ?b - board) (sawn ?b - board) (logs-used))

  (:action mount-log
    :parameters ()
    :precondition (< (remaining) (log-length))
    :effect (and (assign (remaining) (log-length)) (increase (logs-used) 1)))

  (:action move-fence
    :parameters (?from ?to - board)
    :precondition (and (fence-at ?from) (not (= ?from ?to)))
    :effect (and (not (fence-at ?from)) (fence-at ?to)))

  (:action saw
    :parameters (?b - board)
    :precondition (and (fence-at ?b) (>= (remaining) (span ?b)))
    :effect (and (decrease (remaining) (span ?b)) (increase (sawn ?b) 1))))
