; Walk a mile at a time, or ride three for the fare.
(define (domain errand)
  (:functions (miles) (fare) (spent))
  (:action walk :precondition (< (miles) 9) :effect (and (increase (miles) 1) (increase (spent) 1)))
  (:action ride :precondition (< (miles) 9) :effect (and (increase (miles) 3) (increase (spent) (fare))))
  (:action whistle :effect (and)))
