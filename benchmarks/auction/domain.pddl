; Buy a number of lots from houses that raise their price after every sale.
; State-dependent costs with decimal prices.
(define (domain auction)
  (:requirements :typing :numeric-fluents)
  (:types house)
  (:functions (owned) (lots ?h - house) (price ?h - house) (markup ?h - house) (spent))

  (:action bid
    :parameters (?h - house)
    :precondition (>= (lots ?h) 1)
    :effect (and (decrease (lots ?h) 1) (increase (owned) 1)
                 (increase (spent) (price ?h)) (increase (price ?h) (markup ?h)))))
