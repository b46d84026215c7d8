(define (problem p) (:domain count) (:init (= (x) 0)) (:goal (>= (x) 21)))
