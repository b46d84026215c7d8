; To pay is a plan. To win is cheaper, but needs a power of 2 that is 11 above a power of 3. There
; is none, which no linear argument shows, and the dials make the states too many to list.
(define (domain endless)
  (:types dial)
  (:predicates (done))
  (:functions (twos) (threes) (setting ?d - dial) (total-cost))
  (:action pay :effect (and (done) (increase (total-cost) 10)))
  (:action double :effect (scale-up (twos) 2))
  (:action triple :effect (scale-up (threes) 3))
  (:action turn :parameters (?d - dial) :effect (increase (setting ?d) 1))
  (:action win
    :parameters (?a ?b - dial)
    :precondition (and (= (twos) (+ (threes) 11)) (> (setting ?a) (setting ?b)))
    :effect (and (done) (increase (total-cost) 8))))
