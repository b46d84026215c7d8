; planner bench generate tram --size 1 --seed 1
(define (problem tram-1-1)
  (:domain tram)
  (:objects
    stop1 - stop)
  (:init
    (= (marker stop1) 8)
    (= (terminus) 8)
    (= (top-speed) 3)
    (= (position) 0)
    (= (speed) 0))
  (:goal (and
    (served stop1))))
