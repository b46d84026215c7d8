; planner bench generate tram --size 3 --seed 1
(define (problem tram-3-1)
  (:domain tram)
  (:objects
    stop1 stop2 stop3 - stop)
  (:init
    (= (marker stop1) 10)
    (= (marker stop2) 23)
    (= (marker stop3) 29)
    (= (terminus) 29)
    (= (top-speed) 3)
    (= (position) 0)
    (= (speed) 0))
  (:goal (and
    (served stop1)
    (served stop2)
    (served stop3))))
