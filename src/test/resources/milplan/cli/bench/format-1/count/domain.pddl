(define (domain count) (:functions (x))
  (:action up :parameters () :precondition (< (x) 20) :effect (increase (x) 1)))
